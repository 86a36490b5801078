"""Routes under rules: an order of visits, groups, prizes and time windows, in any mixture."""
