"""The one validator: graphs, matrices and points become a `Problem`."""
