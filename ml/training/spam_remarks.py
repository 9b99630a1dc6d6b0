"""Remarks in a discussion of news. In the public corpora, only spam says "check" or "share"."""

from ml.training.spam_corpora import Message

REMARKS = "remarks"

# Written by a language model for this project, and model-labelled.
_LINES = """\
Please stop sharing this story
Don't share it until someone confirms it
I shared this before I knew, sorry
Thank you for sharing the correction
My aunt shared this with the whole family
Why do people share things without reading them?
Think before you share
Nobody should be sharing this rubbish
Who shared it first?
Please do not pass this on
This has been shared thousands of times and it is still false
I would not share this one
Worth sharing, it is accurate
Please don't spread rumours
Thanks for sharing your view
They share an owner with the other paper
I share your doubts
Please take this down, it is false
Stop posting this everywhere
Do not forward this to anyone
Check the date before you get angry
Did anyone check this?
I checked and the quote is real
Can someone check the numbers please
Always check who wrote it
Thanks for the fact check
Please check the spelling of her name
You should check your facts
Check the second paragraph again
I will check tomorrow
Good thing I checked here first
Has this been checked by anyone?
Please double check the caption
The story checks out
It doesn't check out at all
Still checking, give me a minute
Check your maths
Could you check this claim too?
Checking the archive now
A quick check shows it is from last year
Just check the original
Please check again, the page was updated
Thank you all for checking
Let me check my notes
Do they ever check anything?
Thanks, that helps
Thank you so much for explaining
Thanks guys, I nearly believed it
Many thanks for the link
Great work everyone
Thanks for looking into it!
Cheers, good find
Thank you for this!
Much appreciated
Thanks, I changed my vote
Good catch!
Well spotted, thank you
Thanks for reading it so carefully
Nice to see a correction for once
Sorry, my mistake
You are right, I misread it
I agree with you
Fair point
Exactly!
Hi all, is this one true?
Hello, I am new here and have a question
Hey guys, this is satire
Hey everyone, the council has denied it
Good morning, any news on this?
Thanks for your help
Source please
Please name your source
Where did you get this from?
Please read the whole article
Please be civil
Can you please explain?
Please give us some evidence
Please correct the headline
Could a moderator look at this please
Please keep to the topic
Please tell me this is a joke
Please add the date
Help me understand the chart
Can anyone help me find the original?
Please reply with a proper source
Look at the shadows in the photo
Take a look at the footnotes
Go and read the ruling
Listen to the full interview
Watch the whole clip before you judge
Please look at my earlier comment
Give it a day and we will know
Let me know if you find more
Tell me where I am wrong
Please vote on the facts, not the party
This video is edited
The video is from another country
I saw this on Facebook last week
It started on a YouTube channel
Which channel aired this?
That channel has been wrong before
Their website has no contact page
This site copies other people's articles
I cancelled my subscription over this
You have to subscribe to read the rest
The article is only for subscribers
I follow this reporter and she is careful
I don't follow your argument
Is there a follow up?
The link is broken for me
Don't click on it, it is a scam
Pure clickbait
The page has been deleted
My comment was about the headline
I like this comment
I don't like the tone of this piece
They only want likes and views
That account has been posting fakes for months
The post on Twitter says something else
I got this as a text message
It is going round on Instagram too
My friends keep sending me this
A search turns up nothing
I visited the town last month and saw no damage
The music was added to the clip later
Where did the money go?
Nobody is giving away free phones
She never won that prize
The claim is false
Who made this claim?
A free press matters
They won by 300 votes
It was 12 people, not 120
The offer was withdrawn in March
Follow the money
I would call that misleading
Did anyone call the police to confirm?
The winner has not been announced
You can't earn that much in a week
The report is free to read online
Prices rose 3% at most
That happened in 2016
No such award exists
Their customer service denied it
It is not urgent, whatever the headline says
Who pays for this?
The charity says it never asked for donations
The new law starts next year
My bank warned about this trick
Page 14 says the opposite
Fake
This is fake news
Looks real to me
Not true
Is this real?
Old news
Obviously made up
Total nonsense!!!
I can't believe people fall for this
WOW, just wow
THIS IS NOT TRUE
lol no way
The headline does not match the text
No author and no date
The quote is out of context
I live there and it never happened
I work in a hospital and this is accurate
I am a teacher and we were never told this
My brother was at the march
Both sides are exaggerating
It is an opinion piece
The sample is far too small
Correlation is not cause
The photo looks generated
Other papers report the same thing
I'm not sure what to think
We need more information
Let's wait for the inquiry
What a sad story
Hope everyone is safe
Why is nobody talking about this?
How do you know?
What do you guys think?
Does anyone have the full text?
The translation is wrong
Be careful with this one
Do not trust this outlet
Do your own research
People need to know this is false
Everyone should read the correction
I have reported this article
The score seems too high
Why was this marked as fake?
I voted real because the minutes confirm it
That is not what the minister said
Mostly right but the title overstates it
Interesting, I did not know that
You missed the point
Shame on the editor
It has since been updated
"""


def remarks() -> list[Message]:
    return [Message(text, False, REMARKS) for text in _LINES.splitlines()]


def taught_remarks() -> list[Message]:
    """Without the fifth that chose the settings and the fifth that is measured."""
    return [each for each in remarks() if not (each.held_back or each.validates)]
