mod booleans;
