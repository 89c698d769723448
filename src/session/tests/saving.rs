//! Files and recovery copies on a real disk.

use std::fs;

use super::{EXAMPLE, record_of};
#[cfg(unix)]
use crate::session::Recovery;
use crate::session::disk::recovery;
use crate::session::{Loss, Panes, check_replaceable, open, save};

#[test]
fn a_failed_save_leaves_the_old_file() {
    let folder = tempfile::tempdir().unwrap();
    let record = record_of(EXAMPLE);
    let path = folder.path().join("old.ron");
    fs::write(&path, "old").unwrap();
    let mut permissions = fs::metadata(&path).unwrap().permissions();
    permissions.set_readonly(true);
    fs::set_permissions(&path, permissions).unwrap();
    for target in [
        path.clone(),
        folder.path().into(),
        folder.path().join("missing/new.ron"),
    ] {
        let error = save(&record, &target).unwrap_err();
        assert!(error.to_string().starts_with("cannot save"));
    }
    assert_eq!(fs::read_to_string(path).unwrap(), "old");
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
}

#[cfg(unix)]
#[test]
fn a_save_goes_through_a_link_and_keeps_the_permissions() {
    use std::os::unix::fs::{PermissionsExt, symlink};
    let folder = tempfile::tempdir().unwrap();
    let record = record_of(EXAMPLE);
    let [file, link] = ["file.ron", "link.ron"].map(|name| folder.path().join(name));
    fs::write(&file, "").unwrap();
    fs::set_permissions(&file, fs::Permissions::from_mode(0o640)).unwrap();
    symlink(&file, &link).unwrap();
    save(&record, &link).unwrap();
    assert!(link.is_symlink());
    assert_eq!(fs::read_to_string(&file).unwrap(), EXAMPLE);
    let mode = fs::metadata(&file).unwrap().permissions().mode();
    assert_eq!(mode & 0o777, 0o640);
}

#[cfg(unix)]
#[test]
fn a_save_writes_the_target_of_a_dangling_link_and_refuses_a_circle() {
    use std::os::unix::fs::symlink;
    let folder = tempfile::tempdir().unwrap();
    let record = record_of(EXAMPLE);
    let at = |name| folder.path().join(name);
    fs::create_dir(at("inner")).unwrap();
    for (target, link) in [
        ("inner/second", "first"),
        ("file.ron", "inner/second"),
        ("circle", "circle"),
    ] {
        symlink(target, at(link)).unwrap();
    }
    save(&record, &at("first")).unwrap();
    assert_eq!(fs::read_to_string(at("inner/file.ron")).unwrap(), EXAMPLE);
    assert!(save(&record, &at("circle")).is_err());
    assert!(
        ["first", "inner/second", "circle"]
            .into_iter()
            .all(|link| at(link).is_symlink())
    );
}

#[cfg(unix)]
#[test]
fn a_relative_state_folder_is_ignored() {
    for (xdg, expected) in [
        ("/state", "/state"),
        ("state", "/home/a/.local/state"),
        ("", "/home/a/.local/state"),
    ] {
        let variable = |name| match name {
            "XDG_STATE_HOME" => Some(xdg.into()),
            "HOME" => Some("/home/a".into()),
            _ => None,
        };
        assert_eq!(recovery::state_folder(variable), Some(expected.into()));
    }
}

#[test]
fn the_folder_of_windows_counts_only_there() {
    let root = std::env::temp_dir();
    let variable = |name| match name {
        "LOCALAPPDATA" => Some(root.join("local").into()),
        "HOME" => Some(root.join("home").into()),
        _ => None,
    };
    let expected = if cfg!(windows) {
        "local"
    } else {
        "home/.local/state"
    };
    assert_eq!(recovery::state_folder(variable), Some(root.join(expected)));
}

#[cfg(unix)]
#[test]
fn a_recovery_copy_is_private_and_is_offered_once_its_workbench_is_gone() {
    use std::os::unix::fs::PermissionsExt;
    let home = tempfile::tempdir().unwrap();
    let folder = home.path().join("state/gosper");
    let mut running = Recovery::new(folder.clone());
    running.keep(&record_of(EXAMPLE)).unwrap();
    assert_eq!(
        fs::metadata(&folder).unwrap().permissions().mode() & 0o777,
        0o700
    );
    let next = Recovery::new(folder);
    assert_eq!(next.left_behind(), []);
    drop(running);
    assert_eq!(
        fs::read_to_string(next.left_behind()[0].path()).unwrap(),
        EXAMPLE
    );
}

#[test]
fn a_command_does_not_replace_panes() {
    let file = tempfile::NamedTempFile::new().unwrap().into_temp_path();
    let mut record = record_of(r#"(version: 1, problem: (expression: "x", x: "2"))"#);
    save(&record, &file).unwrap();
    assert_eq!(check_replaceable(&file), None);
    record.notebook.panes.insert(0, Panes::all());
    save(&record, &file).unwrap();
    assert_eq!(check_replaceable(&file), Some(Loss::Handwritten));
}

#[test]
fn a_file_past_the_limit_is_refused_unread() {
    let file = tempfile::NamedTempFile::new().unwrap();
    file.as_file().set_len((64 << 20) + 1).unwrap();
    let error = open(file.path()).unwrap_err();
    assert!(error.to_string().contains("limit of 64 MiB"));
}
