"""Sites where anyone can post under one domain. What one poster does says nothing of the next."""

PLATFORMS = frozenset(
    """
    archive.is archive.org archive.ph archive.today bitchute.com bsky.app change.org dailymotion.com
    discord.com facebook.com fb.com gab.com github.com google.com imgur.com instagram.com issuu.com
    kaskus.co.id kompasiana.com linkedin.com livejournal.com mastodon.social medium.com odysee.com
    ok.ru pastebin.com patreon.com pinterest.com quora.com reddit.com rumble.com scribd.com
    steemit.com substack.com t.me telegra.ph telegram.org threads.com threads.net tiktok.com
    truthsocial.com tumblr.com twitch.tv twitter.com vimeo.com vk.com vocal.media weebly.com
    weibo.com whatsapp.com wordpress.com x.com youtu.be youtube.com
    archive.fo archive.li archive.md archive.vn bit.ly fb.me fb.watch ghostarchive.org goo.gl
    kwai-video.com kwai.com line.me perma.cc redd.it sharechat.com t.co tinyurl.com wa.me
    """.split()  # noqa: SIM905
)
