"""SAT with lazy subtour cuts, after Ohashi, Soh and others (SAT 2025)."""
