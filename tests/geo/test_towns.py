import pytest

from vrsp_desktop.geo.towns import find_towns, korean_towns

ONE_TOWN = {
    "서울특별시": [
        "서울",
        "서울시",
        "Seoul",
        "SEOUL, South Korea",
        "(04524) 서울 중구 세종대로 110",
    ],
    "부산광역시": ["부산", "Busan", "Pusan", "부산광역시 강서구 녹산산단", "부산 신항"],
    "부산 기장군": ["기장", "부산광역시 기장군 정관읍", "Gijang-gun"],
    "경기 수원시": ["수원", "Suwon-si", "경기도 수원시 영통구", "경기도수원시영통구"],
    "경기 광주시": ["경기 광주", "경기도 광주시 오포읍", "광주시 초월읍", "Gwangju, Gyeonggi-do"],
    "광주광역시": ["광주광역시", "광주 광산구 하남산단", "광주시 북구"],
    "강원 고성군": ["강원특별자치도 고성군", "Goseong (Gangwon)"],
    "제주 제주시": ["제주", "제주시 애월읍", "제주특별자치도 제주시", "Jeju"],
    "충북 청주시": ["충청북도 청주시 흥덕구", "대한민국 충북 청주"],
    "Munich, Germany": ["Munich", "München", "muenchen", "뮌헨"],
    "London, Canada": ["London, Canada", "london, CA"],
    "Springfield, IL, United States": ["Springfield, IL"],
}


@pytest.mark.parametrize(
    ("text", "address"), [(text, name) for name, texts in ONE_TOWN.items() for text in texts]
)
def test_spellings_of_one_town(text, address):
    assert [town.address for town in find_towns(text)] == [address]


def test_namesakes_are_all_offered_largest_first():
    assert [town.address for town in find_towns("광주")] == ["광주광역시", "경기 광주시"]
    assert {town.region_code for town in find_towns("고성군")} == {"강원", "경남"}
    assert [town.region_code for town in find_towns("London")] == ["GB", "CA"]


@pytest.mark.parametrize(
    "text", ["", " , ", "부산식품", "서울 대전", "Depot 7", "경기도", "Paris, Peru", "(", "12"]
)
def test_what_names_no_town_finds_none(text):
    assert find_towns(text) == []


def test_every_korean_city_and_county_is_found_by_its_address_and_lies_in_korea():
    assert len(korean_towns()) == 167
    for town in korean_towns():
        assert find_towns(town.address) == [town]
        assert 33 < town.lat < 38.7
        assert 125.5 < town.lon < 131
