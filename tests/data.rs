//! The rows of data for each move.

mod support;

use serde_json::{Value, json};
use support::{Folder, Gosper, gosper};

const STALL: &str = "run x/2 -x sqrt(24) --rule valuation";

/// The rows of the table under "The worked stall", each as its cells.
fn documented_rows() -> Vec<Vec<String>> {
    let manual = include_str!("../docs/reference/mathematics.md");
    let (_, section) = manual.split_once("## The worked stall").unwrap();
    let table = section.lines().skip_while(|line| !line.starts_with("| 0 "));
    let cells = |line: &str| {
        line.split('|')
            .map(|cell| cell.trim().replace('−', "-"))
            .collect()
    };
    table
        .take_while(|line| line.starts_with('|'))
        .map(cells)
        .collect()
}

#[test]
fn the_rows_of_the_worked_stall_equal_the_table_of_the_manual() {
    let ran = gosper(&format!("{STALL} --format jsonl"));
    let rows = ran.json_lines();
    assert_eq!((ran.exit, rows.len()), (3, 10));
    let documented = documented_rows();
    assert_eq!(documented.len(), 4);
    for cells in documented {
        let position: usize = cells[1].parse().unwrap();
        let row = &rows[position];
        let state: Vec<Vec<&str>> = cells[2]
            .split("; ")
            .map(|row| row.split(", ").collect())
            .collect();
        assert_eq!(row["state"], json!(state));
        assert_eq!(
            row["case"],
            if cells[4] == "D fails" {
                "denominator"
            } else {
                &cells[4]
            }
        );
        let counts = [&row["need"], &row["known"]]
            .map(Value::to_string)
            .join(", ");
        assert_eq!(counts.replace("null, null", ""), cells[5]);
        let next_read = rows[position + 1..].iter().find(|row| row["kind"] == "x");
        assert!(next_read.is_none_or(|read| read["term"] == cells[3].as_str()));
    }
    assert_eq!(rows[0]["valuations"], json!([[0, null], [null, 0]]));
    assert_eq!(rows[9]["valuations"], json!([[-1, 0], [1, 1]]));
}

#[test]
fn csv_has_nothing_that_a_spreadsheet_would_change() {
    let out = gosper(&format!("{STALL} --format csv")).out;
    let lines: Vec<&str> = out.lines().collect();
    assert_eq!(
        lines[0],
        "move,kind,node,term_num,term_den,case,need,known,v_a,v_b,v_c,v_d,\
         a_num,a_den,b_num,b_den,c_num,c_den,d_num,d_den"
    );
    assert_eq!(lines[10], "9,x,,12,5,good,3,2,-1,0,1,1,12,5,1,1,-10,1,-5,1");
    for system in ["hurwitz", "schneider", "afs:3/2", "regular"] {
        let line = format!("run x*y*x+1 -x 7/11 -y 3 --system {system} --terms 6 --format csv");
        let out = gosper(&line).out;
        let width = out.lines().next().unwrap().split(',').count();
        assert!(out.lines().count() > 3, "{system}");
        for row in out.lines().skip(1) {
            assert_eq!(row.split(',').count(), width, "{system}");
            assert!(
                row.chars()
                    .all(|c| c.is_ascii_alphanumeric() || c == ',' || c == '-')
            );
        }
    }
}

#[test]
fn a_replay_gives_the_rows_of_its_run_whatever_its_title_and_notes() {
    let folder = Folder::new();
    let run = "run u=x*x;u+y -x sqrt(6) -y sqrt(11) --settle --terms 5";
    folder.gosper(&format!("{run} --save a.ron"));
    let awkward = r#"version: 2, title: "=1+1,\"\n", notes: {1: "@SUM(A1)\r\n"},"#;
    folder.write(
        "a.ron",
        &folder.read("a.ron").replace("version: 2,", awkward),
    );
    for format in ["jsonl", "csv", "csv --no-entries"] {
        let replayed = folder.gosper(&format!("replay a.ron --format {format}"));
        assert_eq!(
            replayed.out,
            folder.gosper(&format!("{run} --format {format}")).out
        );
    }
    let rows = folder
        .gosper("replay a.ron --format jsonl --no-entries")
        .json_lines();
    let settled = rows.iter().find(|row| row["kind"] == "s").unwrap();
    assert_eq!(
        (&settled["node"], &settled["term"]),
        (&json!("u"), &Value::Null)
    );
    assert!(settled.get("state").is_none());
}

#[test]
fn a_sample_is_the_same_on_any_number_of_cores_and_saves_its_longest_wait() {
    let line = "sample x/2 --rule valuation --inputs 30 --terms 20 --seed 5 --format json";
    let on = |cores| {
        Gosper::line(line)
            .env("RAYON_NUM_THREADS", cores)
            .run()
            .json()
    };
    let facts = on("1");
    assert_eq!(facts, on("5"));
    assert_ne!(facts, gosper(&line.replace("--seed 5", "--seed 6")).json());

    let folder = Folder::new();
    folder.gosper(&format!("{line} --save longest.ron"));
    let moves = folder.gosper("replay longest.ron --format json").json()["moves"].to_string();
    let longest = moves.trim_matches('"').split('o').map(str::len).max();
    assert_eq!(facts["longest"]["reads"], json!(longest));
}

#[test]
fn a_survey_takes_several_primes_and_leaves_no_ruban_root_unknown() {
    let rows =
        gosper("survey --system ruban -p 3,7 --to 60 --multiples --format json").json_lines();
    assert!(rows.iter().all(|row| row["periodic"].is_boolean()));
    assert!(rows.iter().any(|row| row["p"] == 7));
    let multiples = gosper("survey -p 3 --from 60 --to 65 --multiples --header --format csv").out;
    assert!(
        multiples.starts_with("m,preperiod,period,periodic,p\n61,"),
        "{multiples}"
    );
    assert!(multiples.contains("\n63,"));
}

#[test]
fn a_root_has_the_same_real_image_wherever_it_is_typed() {
    let floors = gosper("expand sqrt(3/2) --floors --terms 3 --format json").json();
    let expected = json!(["2", "-8/5", "4"]);
    assert_eq!(floors["floors"]["yasutomi"]["terms"], expected);

    let line = "run x*sqrt(3/2) -x sqrt(11) --system yasutomi --into mr --format jsonl";
    let rows = gosper(line).json_lines();
    let read = rows.iter().filter(|row| row["kind"] == "y");
    let terms: Vec<_> = read.map(|row| row["term"].clone()).take(3).collect();
    assert_eq!(json!(terms), expected);

    for method in ["table", "unfold"] {
        let line = format!("method {method} sqrt(3/2) --system yasutomi --terms 3");
        assert!(gosper(&line).out.contains("-8/5"), "{method}");
    }
}

#[test]
fn under_yasutomi_a_periodic_list_keeps_the_real_image_and_a_closed_form_need_not() {
    let expand = |value| gosper(&format!("expand {value} --system yasutomi --format json")).json();
    let [typed, closed, listed] = ["sqrt(54)", "-3√6", "[7;(14/5,14)]"].map(expand);
    assert_eq!(typed["value"], "-3√6");
    assert_eq!(typed["terms"], listed["terms"]);
    assert_eq!([&typed["terms"][0], &closed["terms"][0]], ["7", "-8"]);
}

#[test]
fn a_list_of_primes_has_no_gap_and_no_repeat() {
    for primes in ["3,", ",3", "3,,7"] {
        gosper(&format!("survey -p {primes} --to 7")).assert_fails(2, "no prime beside it");
    }
    gosper("survey -p 3,5,3 --to 7").assert_fails(2, "each prime once");
}
