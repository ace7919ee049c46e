mod archives;
mod code_pages;
mod messages;
mod support;
