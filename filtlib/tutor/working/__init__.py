"""The working that designs, questions and hardware share. It writes into any draft."""
