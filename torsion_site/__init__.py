"""The site around the application: settings, routes, the server and the `torsion` command."""
