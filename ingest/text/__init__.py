"""What all readers of files share: encodings, dates and markup."""
