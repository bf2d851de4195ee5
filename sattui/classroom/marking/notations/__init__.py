"""The ways in which students write a trace. Each is read into the same steps."""
