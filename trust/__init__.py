"""The method's arithmetic. No I/O and no clock."""
