//! Pictures in colour: the one in the README, and a gallery to look through.

use std::path::Path;
use std::{env, fs};

use super::svg::{DARK, LIGHT, picture};
use super::{Bench, STALL};

const PROJECT: &str = env!("CARGO_MANIFEST_DIR");

/// Opens the worked stall, three moves before the end of its history.
fn stall(width: u16, height: u16) -> Bench {
    let mut bench = Bench::on(STALL);
    bench.sized(width, height);
    bench.keys(&"→".repeat(12)).keys("←←←");
    bench
}

#[test]
fn the_picture_in_the_readme_is_what_the_workbench_draws() {
    let mut bench = stall(80, 24);
    bench.shows("STALL, proven");
    let drawn = picture(&bench.buffer(), &DARK);
    let path = Path::new(PROJECT).join("docs/workbench.svg");
    if env::var("INSTA_UPDATE").is_ok_and(|when| when == "always") {
        fs::write(&path, &drawn).unwrap();
    }
    let kept = fs::read_to_string(path).unwrap();
    assert!(
        kept.lines().eq(drawn.lines()),
        "the screen has changed; INSTA_UPDATE=always draws docs/workbench.svg again"
    );
}

#[test]
#[ignore = "writes target/pictures, for a person to look at"]
fn gallery() {
    let folder = Path::new(PROJECT).join("target/pictures");
    fs::create_dir_all(&folder).unwrap();
    for (width, height) in [(80, 24), (120, 35), (200, 50)] {
        let mut bench = stall(width, height);
        let screens = [
            ("main", bench.shows("STALL").buffer()),
            ("slide", bench.keys("p").shows("STALL").buffer()),
            ("start", Bench::new().sized(width, height).buffer()),
        ];
        for (name, screen) in &screens {
            for scheme in [DARK, LIGHT] {
                let file = format!("{name}-{width}x{height}-{}.svg", scheme.name);
                fs::write(folder.join(file), picture(screen, &scheme)).unwrap();
            }
        }
    }
}
