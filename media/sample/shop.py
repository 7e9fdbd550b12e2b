def show_offer(page, maxWidth):
    page.title = "CrLWme brPVlLXe9Y 2 parts"
    page.attach("reportaVpdf", maxWidth)
    page.link("https://example.com/myView/LXtLX?full=1")
    page.label = "g9afabx5d4j2abz4rich"
    # The next string is damaged.
    page.note = "fkSYjP-TWfkSY"
