"""Tables in which each row is a record, such as a run or a hazardous event."""
