//! Tables as spreadsheets save them: any usual separator, a title above, empty rows between.

/// A table, with its cells trimmed and its empty rows dropped.
pub struct Sheet {
    pub header: Option<Vec<String>>,
    /// The rows below the header, or all of them if there is none.
    pub rows: Vec<Vec<String>>,
}

/// Takes the first of the top rows that `is_header` accepts, under the separator that suits it best.
pub fn read(text: &str, is_header: impl Fn(&[String]) -> bool) -> Sheet {
    // Excel reads, and some programs write, a first line that names the separator.
    let text = text.strip_prefix("sep=").and_then(|rest| rest.split_once('\n')).map_or(text, |(_, rest)| rest);
    let split = |separator: u8| {
        let mut reader = csv::ReaderBuilder::new()
            .delimiter(separator)
            .has_headers(false)
            .flexible(true)
            .from_reader(text.as_bytes());
        let tidy = |cell: &str| {
            let cell = super::tidy::name(cell, |_| false);
            let cell = cell.trim();
            // After a space, a quotation mark is not CSV's own.
            super::scan::enclosed(cell, '"', '"').unwrap_or(cell).to_owned()
        };
        let mut rows: Vec<Vec<String>> =
            reader.records().flatten().map(|record| record.iter().map(tidy).collect()).collect();
        rows.retain(|cells| cells.iter().any(|cell| !cell.is_empty()));
        let top = &rows[..rows.len().min(10)];
        let at = (0..top.len())
            .filter(|&at| is_header(&top[at]))
            .min_by_key(|&at| top[at].iter().filter(|cell| !cell.is_empty()).count() == 1);
        let header = at.and_then(|at| rows.drain(..=at).next_back());
        Sheet { header, rows }
    };
    let width =
        |sheet: &Sheet| (sheet.header.is_some(), sheet.header.as_ref().or(sheet.rows.first()).map_or(0, Vec::len));
    [b'|', b';', b'\t', b','].map(split).into_iter().max_by_key(width).expect("there are four separators")
}
