mod archives;
mod chunks;
mod code_pages;
mod messages;
mod support;
