"""The full-screen console (пульт). Its panes draw frames; only the driver touches the machine."""
