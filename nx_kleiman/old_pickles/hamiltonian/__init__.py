"""Only for loading pickles."""
