"""Barnes' lemmas and the changes of variable that expose them."""
