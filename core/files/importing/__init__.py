"""From a grid of cells to items, routes or a sales history."""
