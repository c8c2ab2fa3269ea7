import iirxform

project = "iirxform"
release = iirxform.__version__
extensions = ["myst_parser", "sphinx.ext.autodoc", "sphinx.ext.napoleon"]
myst_heading_anchors = 2
default_role = "py:obj"
autodoc_member_order = "bysource"
autodoc_typehints = "none"
add_module_names = False
napoleon_use_ivar = napoleon_use_admonition_for_examples = True
napoleon_use_param = napoleon_use_rtype = False
html_show_copyright = False
html_theme_options = {"page_width": "1100px"}
