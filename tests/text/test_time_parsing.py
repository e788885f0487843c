import datetime

import pytest

from vrsp_desktop.text.notation import Unreadable
from vrsp_desktop.text.time_parsing import read_moment, read_spans, read_window, weekdays_in

MONDAY = datetime.date(2026, 3, 2)


def minutes(moment, closing=True):
    return moment.after_midnight_of(MONDAY, closing=closing)


@pytest.mark.parametrize(
    "text",
    [
        *("Wed 17:00", "Wednesday, 5 p.m.", "수요일 오후 5시", "(수) 17:00", "Mi. 17 Uhr"),
        *("am Mittwoch um 17:00", "mercredi 17h", "miércoles a las 17:00", "quarta-feira 17h00"),
        *(
            "mercoledì ore 17.00",
            "woensdag 17u00",
            "水曜日 17時",
            "周三 下午5点",
            "übermorgen 17:00",
        ),
        *(
            "4. März 2026 17:00",
            "4 mars 2026 à 17h",
            "4 de marzo de 2026 17:00",
            "4 mrt 2026 17:00",
        ),
        *("2026年3月4日(水) 午後5時", "3月4号 17:00", "Wed, 4 Mar 2026 17:00", "J+2 17:00"),
    ],
)
def test_one_time_in_ten_languages(text):
    assert minutes(read_moment(text, {}, MONDAY)) == 2 * 1440 + 1020


@pytest.mark.parametrize(
    ("bound", "texts"),
    [
        ("by", "by 14:00|before 2pm|14:00까지|bis 14 Uhr|avant 14h|antes de las 14:00|até às 14h"),
        ("by", "entro le 14|vóór 14.00 uur|14時まで|14点前|no later than 14:00"),
        (
            "from",
            "from 14:00|after 2 PM|14시 이후|ab 14:00|à partir de 14h|dalle 14|14時以降|14点以后",
        ),
    ],
)
def test_a_word_that_says_which_end_of_a_window_is_never_dropped(bound, texts):
    for text in texts.split("|"):
        moment = read_moment(text, {})
        assert (moment.bound, minutes(moment, closing=bound == "by")) == (bound, 840), text
        with pytest.raises(Unreadable):
            minutes(moment, closing=bound != "by")


@pytest.mark.parametrize(
    ("text", "times"),
    [
        ("von 8 bis 12 Uhr", (480, 720)),
        ("de 8h à 12h30", (480, 750)),
        ("between 2 and 4pm", (840, 960)),
        ("10-2pm", (600, 840)),
        ("9시부터 12시까지", (540, 720)),
        ("9時〜12時", (540, 720)),
        ("Tue 22:00-02:00", (2760, 3000)),
        ("tomorrow 9-5", (1980, 2460)),
        ("2026-03-03 - 2026-03-04", (1440, 4320)),
    ],
)
def test_windows(text, times):
    opens, closes = read_window(text, {}, MONDAY)
    assert (minutes(opens, closing=False), minutes(closes)) == times


@pytest.mark.parametrize(
    "text", ["2026-03-02", "2-Mar-26", "bis 14:00", "2026-03-02 09:00:00-05:00"]
)
def test_one_time_is_no_window(text):
    assert read_window(text, {}, MONDAY) is None


@pytest.mark.parametrize("text", ["", "by", "soon", "14:00 sharpish", "from 9 by 10", "Wed Thu"])
def test_what_is_only_half_understood_is_unreadable(text):
    with pytest.raises(Unreadable):
        read_moment(text, {})


@pytest.mark.parametrize("mark", ["; ", ", ", " / ", " und ", " ", "\n"])
def test_spans(mark):
    assert read_spans(f"08:00-12:00{mark}13:00~24:00") == ((480, 720), (780, 1440))


def test_the_weekdays_before_some_hours():
    assert weekdays_in("Mo.-Fr. 8-17") == ({0, 1, 2, 3, 4}, "8-17")
    assert weekdays_in("Sat, Sun: 9-12") == ({5, 6}, "9-12")
    assert weekdays_in("8-17") == (set(), "8-17")
