//! Pictures in colour: the one in the README, and a gallery to look through.

use std::path::Path;
use std::{env, fs};

use super::svg::{DARK, LIGHT, picture};
use super::{Harness, STALL};

const PROJECT: &str = env!("CARGO_MANIFEST_DIR");

/// Opens the worked stall, three moves before the end of its history.
fn stall(width: u16, height: u16) -> Harness {
    let mut ui = Harness::on(STALL);
    ui.sized(width, height);
    ui.keys(&"→".repeat(12)).keys("←←←");
    ui
}

#[test]
fn the_picture_in_the_readme_is_what_the_workbench_draws() {
    let mut ui = stall(80, 24);
    ui.shows("STALL, proven");
    let drawn = picture(&ui.buffer(), &DARK);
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
        let mut ui = stall(width, height);
        let screens = [
            ("main", ui.shows("STALL").buffer()),
            ("slide", ui.keys("p").shows("STALL").buffer()),
            ("start", Harness::new().sized(width, height).buffer()),
        ];
        for (name, screen) in &screens {
            for scheme in [DARK, LIGHT] {
                let file = format!("{name}-{width}x{height}-{}.svg", scheme.name);
                fs::write(folder.join(file), picture(screen, &scheme)).unwrap();
            }
        }
    }
}
