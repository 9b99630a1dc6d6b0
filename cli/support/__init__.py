"""What the commands share. Each command itself is a file in the folder above."""
