//! `describe`, on files that are made up here.

mod again;
mod damage;
mod made;
mod readers;

use crate::desk::Desk;
use made::{PROSE, docx, pdf};

const BASE: &str = "https://example.org/files/";

/// A desk with these files in the folder `drive`, which has been described.
fn described(files: &[(&str, Vec<u8>)]) -> Desk {
    let desk = Desk::new();
    for (name, content) in files {
        desk.write(format!("drive/{name}"), content);
    }
    desk.run(&["describe", "drive", "--base-url", BASE])
        .succeeded();
    desk
}

fn titled(title: &str) -> Vec<u8> {
    docx(&format!("<dc:title>{title}</dc:title>"), &[])
}

#[test]
fn any_file_becomes_a_private_draft_with_its_name_type_size_and_address() {
    let desk = described(&[("Key stage 2/café_song #1.mp3", b"la la".to_vec())]);

    assert_eq!(
        desk.rows(&["find", "--columns", "title,format,size,status,location"]),
        ["Café song #1,audio/mpeg,5,draft,\
          https://example.org/files/Key%20stage%202/caf%C3%A9_song%20%231.mp3"]
    );
    desk.run(&["show", "1"])
        .printed("from the file's name")
        .printed("Described from");
}

#[test]
fn no_path_of_this_computer_is_exported() {
    let desk = Desk::new();
    desk.write(
        "drive/lava.pdf",
        pdf(
            r"/Title (C:\\Users\\ada\\lava) /Subject (See /home/ada/x)",
            "",
            &[],
        ),
    );
    let drive = desk.path("drive");

    desk.run(&["describe", drive.to_str().unwrap()])
        .succeeded()
        .noted("--base-url");

    let exported = desk.out(&["export"]);
    assert!(exported.contains(">Lava<"), "{exported}");
    for private in ["drive", "ada", "location"] {
        assert!(!exported.contains(private), "{exported}");
    }
}

#[test]
fn several_paths_are_each_at_the_base_address_under_their_own_names() {
    let desk = Desk::new();
    for name in ["a/maths/x.txt", "b/y.txt", "c/y.txt"] {
        desk.write(name, name);
    }

    desk.run(&["describe", "b/y.txt", "c/y.txt", "--base-url", BASE])
        .failed("the same address");
    desk.run(&["describe", "b", "--base-url", "file:///srv"])
        .failed("a folder on the web");
    desk.run(&["describe", "a/maths", "b/y.txt", "b", "--base-url", BASE])
        .succeeded();

    assert_eq!(
        desk.column("location"),
        [format!("{BASE}maths/x.txt"), format!("{BASE}y.txt")]
    );
}

#[test]
fn catalogues_and_what_programs_leave_in_a_folder_are_no_resources() {
    let desk = described(&[("lava.txt", b"Lava".to_vec())]);
    desk.write("other.db", desk.catalogue_bytes());
    desk.write("page.html", "<title>Basalt</title>");
    for name in [
        "other.db-journal",
        "Thumbs.db",
        "~$lava.docx",
        ".git/config",
        "page_files/a.css",
    ] {
        desk.write(name, "x");
    }

    desk.run(&["describe", "."])
        .succeeded()
        .printed("1 added, 0 updated, 1 unchanged");
    desk.run(&["describe", "catalogue.db"])
        .exited(1)
        .noted("it is the catalogue itself");
    desk.run(&["check"]).succeeded();
}

#[test]
fn describing_is_one_change_that_can_be_previewed_and_undone() {
    let desk = described(&[("a.docx", titled("Lava"))]);
    desk.write("drive/a.docx", titled("Basalt"));
    desk.write("drive/b.docx", titled("Pumice"));
    let before = desk.catalogue_bytes();

    desk.run(&["describe", "drive", "--dry-run"])
        .succeeded()
        .noted("Lava → Basalt")
        .noted("Pumice");
    assert!(desk.catalogue_bytes() == before);

    for _ in 0..2 {
        desk.run(&["describe", "drive"])
            .printed("1 added, 1 updated");
        desk.run(&["undo"]).succeeded();
        assert_eq!(desk.column("title"), ["Lava"]);
    }
}

#[test]
fn import_points_to_describe_and_new_uses_its_readers() {
    let desk = Desk::new();
    desk.write(
        "drive/a.pdf",
        pdf("/Title (Lava) /Author (Ada Fell)", "", &[PROSE]),
    );
    desk.write("drive/b.docx", titled("Basalt"));
    desk.write("drive/c.html", "<!doctype html><title>Pumice</title>");

    for path in ["drive", "drive/a.pdf", "drive/b.docx", "drive/c.html"] {
        desk.run(&["import", path])
            .exited(1)
            .noted("`describe` makes");
    }

    desk.run(&["new", "--from", "drive/a.pdf"]).succeeded();
    assert_eq!(
        desk.rows(&["find", "--columns", "title,author,status"]),
        ["Lava,Ada Fell,"]
    );
}
