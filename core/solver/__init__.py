"""The cheapest policy, for arrays of items. One item is a batch of one."""
