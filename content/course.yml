title: Derivatives
description: A short course on rates of change, with graphs to drag and questions that check themselves.
lang: en
ruby: true
macros:
  '\R': '\mathbb{R}'
  '\dd': '\frac{d#1}{d#2}'
