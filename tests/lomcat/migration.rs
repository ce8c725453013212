//! Opening a catalogue of format 1.

use std::io::Read;

use crate::desk::Desk;

fn format_1() -> Desk {
    let packed = include_bytes!("../fixtures/format-1.db.gz");
    let mut bytes = Vec::new();
    flate2::read::GzDecoder::new(&packed[..])
        .read_to_end(&mut bytes)
        .unwrap();

    let desk = Desk::new();
    desk.write("catalogue.db", bytes);
    desk
}

fn number(desk: &Desk, sql: &str) -> i64 {
    let database = desk.database();
    database.query_row(sql, [], |row| row.get(0)).unwrap()
}

#[test]
fn what_is_public_is_worked_out_again_and_restamped() {
    let desk = format_1();
    desk.database()
        .execute_batch("UPDATE record SET is_public = 0, was_public = 0, stamp = 5 WHERE id = 1")
        .unwrap();

    desk.run(&["check"]).succeeded();

    assert_eq!(number(&desk, "PRAGMA user_version"), 2);
    let sql = "SELECT is_public AND was_public AND stamp > 1e9 FROM record WHERE id = 1";
    assert_eq!(number(&desk, sql), 1);
    assert_eq!(
        number(&desk, "SELECT is_public FROM record WHERE id = 3"),
        0
    );
}

#[test]
fn undoing_an_old_harvest_makes_the_next_one_start_again() {
    let desk = format_1();
    desk.database()
        .execute_batch(
            "INSERT INTO provider VALUES ('http://a.example/oai', '', 'lom', '2020', NULL, NULL);
             INSERT INTO provider VALUES ('http://b.example/oai', '', 'lom', '2021', NULL, NULL);
             UPDATE change SET command = 'harvest http://a.example/oai'
             WHERE id = (SELECT max(id) FROM change)",
        )
        .unwrap();

    desk.run(&["undo"]).succeeded();

    assert_eq!(
        desk.rows(&["harvest", "--list"]),
        [
            "http://a.example/oai,,lom,",
            "http://b.example/oai,,lom,2021"
        ]
    );
}

#[test]
fn one_damaged_record_does_not_lock_away_the_others() {
    let desk = format_1();
    desk.database()
        .execute_batch(
            "PRAGMA foreign_keys = OFF;
             UPDATE language_string SET element = 'nonsense' WHERE record = 2",
        )
        .unwrap();

    desk.run(&["show", "1"]).succeeded().printed("Magma");
    desk.run(&["check"]).exited(1);
}

#[cfg(unix)]
mod read_only {
    use std::fs::{self, Permissions};
    use std::os::unix::fs::{MetadataExt, PermissionsExt};
    use std::os::unix::process::CommandExt;
    use std::path::Path;
    use std::process::Command;

    use super::format_1;
    use crate::desk::{Desk, Outcome};

    const NOBODY: u32 = 65_534;

    fn set_mode(path: &Path, mode: u32) {
        fs::set_permissions(path, Permissions::from_mode(mode)).unwrap();
    }

    /// Permissions do not bind root, so root runs the program as another user. That user may be
    /// unable to reach the build folder, and so is given the program in `programs`.
    fn run_unprivileged(programs: &Desk, desk: &Desk, arguments: &[&str]) -> Outcome {
        let mut command = desk.command(arguments);

        if desk.path("").metadata().unwrap().uid() == 0 {
            let program = programs.path("lomcat");
            if !program.exists() {
                let mut copy = Command::new("cp");
                copy.arg(command.get_program()).arg(&program);
                assert!(copy.status().unwrap().success());
                set_mode(&programs.path(""), 0o755);
            }
            command = Command::new(program);
            command.args(arguments).current_dir(desk.path(""));
            command.env_remove("LOMCAT_CATALOGUE");
            command.uid(NOBODY).gid(NOBODY);
        }

        let output = command.output().unwrap();
        Outcome {
            status: output.status.code().unwrap(),
            stdout: String::from_utf8(output.stdout).unwrap(),
            stderr: String::from_utf8(output.stderr).unwrap(),
        }
    }

    #[test]
    fn an_old_catalogue_is_read_whole_and_left_as_it_is() {
        let programs = Desk::new();
        let reading: [&[&str]; 8] = [
            &["export"],
            &["find", "magma"],
            &["show", "1"],
            &["history"],
            &["check"],
            &["facet", "title"],
            &["vocab", "show", "galleries"],
            &["sql", "SELECT id, title FROM records"],
        ];
        let writing: [&[&str]; 3] = [
            &["set", "id:1", "title=Ash"],
            &["undo"],
            &["check", "--rebuild"],
        ];
        let writable = format_1();

        for (file_mode, folder_mode) in [(0o444, 0o777), (0o666, 0o555)] {
            let desk = format_1();
            let before = desk.catalogue_bytes();
            set_mode(&desk.path("catalogue.db"), file_mode);
            set_mode(&desk.path(""), folder_mode);

            for command in reading {
                let outcome = run_unprivileged(&programs, &desk, command).succeeded();
                assert_eq!(outcome.stdout, writable.out(command), "{command:?}");
            }
            for command in writing {
                run_unprivileged(&programs, &desk, command).failed("is read-only");
            }

            assert!(desk.catalogue_bytes() == before);
            set_mode(&desk.path(""), 0o755);
        }
    }
}

#[test]
fn names_are_read_from_their_cards_again() {
    let desk = format_1();
    let misread = "UPDATE agent SET name = name || ' TEL; HOME:01632 960123'";
    assert!(desk.database().execute(misread, []).unwrap() > 0);

    desk.run(&["check"]).succeeded();

    let sql = "SELECT count(*) FROM agent WHERE name GLOB '*TEL*'";
    assert_eq!(number(&desk, sql), 0);
}
