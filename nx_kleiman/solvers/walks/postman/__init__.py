"""The Chinese postman problem: the lightest walk along required edges that hang together."""
