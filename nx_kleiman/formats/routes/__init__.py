"""Stops that come in, and routes that go out."""
