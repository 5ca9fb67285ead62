# Publishes the course on GitHub Pages. Once, in the repository: Settings > Pages > Source > GitHub Actions.
name: Publish the course

on:
  push:
    branches: [main, master]
  # Every day, so that lessons and solutions appear on their dates. The minute comes first, then the hour in UTC.
  schedule:
    - cron: "17 8 * * *"
  workflow_dispatch:

permissions:
  contents: read

concurrency:
  group: pages

jobs:
  build:
    runs-on: ubuntu-latest
    env:
      DOENET_CACHE_DIR: ${{ github.workspace }}/.cache
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-node@v7
        with:
          node-version: 22
      - run: npm install
      # So that only the activities that changed are checked again.
      - uses: actions/cache@v6
        with:
          path: .cache/*/check
          key: check-${{ github.sha }}
          restore-keys: check-
      - run: npm run check
      - run: npm run build
      - uses: actions/upload-pages-artifact@v5
        with:
          path: _site
          # Such as a .well-known folder in content/public.
          include-hidden-files: true

  deploy:
    needs: build
    runs-on: ubuntu-latest
    permissions:
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.deployment.outputs.page_url }}
    steps:
      - id: deployment
        uses: actions/deploy-pages@v5
