"""The book's demos, one module for each topic. ``live.show("topic.function")`` finds them."""
