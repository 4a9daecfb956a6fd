"""Requirements, their ASILs and timing, and the measures.

\b
Example:
  safetyws concept show
"""
