"""All the answers of a problem: how many there are, a list of them, or a random one."""
