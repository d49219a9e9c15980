"""The rules that change what is stored."""
