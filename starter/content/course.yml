title: My course
description: Lessons with questions that mark themselves.
lang: en

# Names the course for saved work in an LMS. Choose one, and leave it alone.
# id: calculus-1

# The site's address once it is published, for the sitemap and the "not found" page.
# url: https://YOUR-NAME.github.io/YOUR-REPOSITORY/

# Release dates begin at midnight here.
# timezone: America/Chicago

macros:
  \R: \mathbb{R}
