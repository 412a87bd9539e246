//! The database's address on the command line: where it comes from, and keeping its password out of messages.

use std::ffi::OsString;

use crate::report::Failure;

/// The `flag`'s value, or else the variable's.
pub(crate) fn address(flag: Option<&str>) -> Result<Option<String>, Failure> {
    let variable = std::env::var_os("TIERLINE_DATABASE").filter(|value| !value.is_empty());
    match (flag, variable) {
        (None, Some(value)) => {
            value.into_string().map(Some).map_err(|_| Failure::Usage("TIERLINE_DATABASE is not UTF-8".into()))
        }
        _ => Ok(flag.map(Into::into)),
    }
}

/// Refuses an address with a password that stands anywhere but after `--database`, where an error would quote it.
pub(crate) fn check_arguments(words: &[OsString]) -> Result<(), Failure> {
    let arguments: Vec<String> = words.iter().map(|word| word.to_string_lossy().into()).collect();
    if !arguments.iter().any(|argument| argument == "serve" || argument == "edit") {
        return Ok(());
    }
    let is_flag = |text: &str| ["--database", "--token"].contains(&text);
    let is_value = |index: usize| {
        is_flag(&arguments[index - 1]) || arguments[index].split_once('=').is_some_and(|(flag, _)| is_flag(flag))
    };
    let has_password = |text: &str| text.contains("password=") || (text.contains("://") && text.contains('@'));
    match (1..arguments.len()).find(|&index| has_password(&arguments[index]) && !is_value(index)) {
        Some(index) => Err(Failure::Usage(format!(
            "argument {index} looks like a database's address; give that after --database, all in one pair of quotes"
        ))),
        None => Ok(()),
    }
}
