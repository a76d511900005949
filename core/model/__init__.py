"""What a project is made of, and what a policy costs."""
