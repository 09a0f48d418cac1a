"""The console in a browser. `requests.answer` works out everything; `page/` only draws."""
