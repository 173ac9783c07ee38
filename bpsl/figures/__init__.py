"""What each chart shows, one chart to a module. The browser's `chart` view draws them."""
