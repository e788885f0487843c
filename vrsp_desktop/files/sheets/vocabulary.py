"""The English and Korean headings of each field.

Patterns match a heading in lower case, without spaces, punctuation or its unit. A field's patterns
go from sure to doubtful: of two columns, the one that matches earlier is taken. A field's key and
label always match. The first Korean word is the one that our own workbooks use.
"""

_ID = "(id|no|nr|num|number|code|ref|reference)"
_TRUCK = "(truck|vehicle|lorry|van|car)"
_ORDER = "(order|freight|shipment|load|job|consignment|booking|cargo)"
_PLACE = "(site|location|place|city|town|point|depot|name)"
_PICKUP = "(pickup|pu|loading|load|collection|collect|origin|from|ship)"
_DELIVERY = "(delivery|deliver|unloading|unload|dropoff|drop|destination|dest|arrival|arrive|to)"
_DEPART = "(depart|departure|departs|dep|leaves?|start|available|availability)"
_TIME = "(time|at|datetime|dateandtime)?"
_FIRST = "(from|start|starts|begin|open|opens|earliest|after|notbefore)"
_LAST = "(by|until|till|to|end|ends|close|closes|latest|before|deadline|cutoff|due)"
_WINDOW = "(time)?(window)?"
_LAT, _LON = "(lat|latitude|위도)", "(lon|lng|long|longitude|경도)"
_RATE = "(price|cost|rate|fare|charge)?(krw|won|eur|usd|gbp)?"
_MOST = "(max|maximum)?"
_LOAD, _UNLOAD = "(상차|출발|픽업|출고|집하)", "(하차|도착|배송|납품|납기|입고)"
_WISH = "(희망|요청|예정|예상|지정)?"
_CLOCK = "(시간|시각|일시)"
_NTH = r"(\d\d?(순위)?|[abc])?"
_CHOICE = r"(\d(st|nd|rd|th)|preferred|possible|allowed|first|second|third)?"

_NOTE = (
    r"비고|메모|특이사항|(요청|전달|참고)사항|(notes?|remarks?|comments?|memo|instructions)\d?",
)
_PHONE = (
    "연락처|(기사|차주|담당자?)?(연락처|전화|휴대폰|핸드폰|휴대전화)(번호)?"
    "|(driver|contact)?(phone|tel|telephone|mobile|cell)(no|number)?",
)
_VOLUME = (
    f"용적|(총|화물|적재|최대)?(용적|부피|체적)|{_MOST}(total|cargo|load)?(volume|vol|cube|cbm|m3)"
)
_PALLETS = (
    f"팔레트수|(최대|적재|총)?(팔레트|파렛트|파레트|팔렛트?)(수|수량|개수)?"
    f"|{_MOST}(noof|numberof)?(pallets?|plts?)(count|qty|spaces|places|capacity)?"
)
_BODY = "(요청|필요|희망|가능|허용|요구)?(차종|차량종류|차량유형|차량타입|차량형태)"
_BODIES = (
    f"차종|{_BODY}|(allowed|required|requested)?({_TRUCK}(types?|body|bodies)|body(types?)?|bodies)"
    "(required|needed|allowed)?|equipment(type)?"
)
_FREIGHT_TYPE = (
    "화물종류|화물(유형|타입|구분|분류)|(freight|cargo|goods|load|product)(type|class|category)"
)

HEADINGS: dict[str, dict[str, tuple[str, ...]]] = {
    "freights": {
        "id": (
            f"오더번호|(오더|화물|주문|접수|운송장?|송장)(번호|코드|id|no)|{_ORDER}{_ID}?",
            f"(배차|관리|전표|출고|배송)번호|오더|주문|ref|reference|(po|delivery|waybill){_ID}",
            "번호|순번|연번|no|nr|number|code",
        ),
        "origin": (
            "상차지|(상차|출발|출고|픽업|발송)(지|지명|장소|처|지점)|발지"
            f"|(origin|pickup|loading|load|collection){_PLACE}|(pickup|ship|collect)from|from{_PLACE}?",
            f"{_LOAD}(지역|지코드)?|pickup|collection|source|loading|(load|pickup)at|start|departure"
            f"|(origin|pickup|from){_ID}|(start|departure|source){_PLACE}",
        ),
        "destination": (
            "하차지|(하차|도착|배송|납품|목적)(지|지명|장소|처|지점)|착지|dest"
            f"|(destination|delivery|unloading|unload|dropoff|drop){_PLACE}|(deliver|ship)to|to{_PLACE}?",
            f"{_UNLOAD}(지역|지코드)?|delivery|dropoff|drop|unloading|unloadat|end|arrival"
            f"|(destination|delivery|to){_ID}|(end|arrival){_PLACE}",
        ),
        "tons": (
            f"화물중량|(화물|적재|총|실|운송|주문)?(중량|무게)|(total|gross|{_ORDER})?(weight|wt|mass)|gross",
            "tonnes?|tonnage|tons?|t|kgs?|톤|화물톤수|물량|적재량|netweight|순중량|payload",
            "load|quantity|qty|amount|demand|수량",
        ),
        "truck_size": (f"톤수|(차량|요청|요청차량)톤수|톤급|{_TRUCK}(size|class|tons)",),
        "type": (_FREIGHT_TYPE, "category|온도(구분|대)?|유형"),
        "start_date": (
            f"상차일|{_WISH}{_LOAD}{_WISH}(일|일자|날짜)|({_PICKUP}|ready|shipping|departure)(date|day)",
            "(배차|운송|운행|작업)(일|일자)|일자|날짜|date|day",
        ),
        "end_date": (
            f"하차일|{_WISH}{_UNLOAD}{_WISH}(일|일자|날짜)|마감일자?|({_DELIVERY}|due|deadline)(date|day)",
        ),
        "ready": (
            f"상차시작|{_LOAD}(시작|가능){_CLOCK}?|준비{_CLOCK}|(ready|available)(from|by)?{_TIME}"
            f"|earliest{_PICKUP}{_TIME}|{_PICKUP}{_WINDOW}{_FIRST}{_TIME}|readyfor{_PICKUP}|notbefore",
            f"{_WISH}{_LOAD}{_WISH}{_CLOCK}대?|{_PICKUP}{_WINDOW}{_TIME}|earliest{_TIME}"
            f"|release{_TIME}|(start|departure){_TIME}|{_LOAD}",
        ),
        "pickup_by": (
            f"상차종료|{_LOAD}(종료|마감|완료|기한){_CLOCK}?|latest{_PICKUP}{_TIME}"
            f"|{_PICKUP}{_WINDOW}{_LAST}{_TIME}",
        ),
        "deliver_from": (
            f"하차시작|{_UNLOAD}(시작|가능){_CLOCK}?|earliest{_DELIVERY}{_TIME}"
            f"|{_DELIVERY}{_WINDOW}{_FIRST}{_TIME}",
        ),
        "deadline": (
            f"하차종료|{_UNLOAD}(종료|마감|완료|기한){_CLOCK}?|(마감|납기|기한){_CLOCK}?"
            f"|(deadline|due)(by)?{_TIME}|latest{_DELIVERY}{_TIME}|{_DELIVERY}{_WINDOW}{_LAST}{_TIME}",
            f"{_WISH}{_UNLOAD}{_WISH}{_CLOCK}대?|{_DELIVERY}{_WINDOW}{_TIME}|latest{_TIME}|eta"
            f"|end{_TIME}|(time)?window|(required|mustarrive|needed)by|{_UNLOAD}",
        ),
        "priority": (
            "우선순위|우선도|중요도|긴급도|prio|pri|priority(level|class)|urgency",
            "등급|순위|rank",
        ),
        "shipper": (
            "화주명|화주사?|(shipper|consignor|sender)(name)?",
            "(거래처|고객사?|업체)명?|(customer|client)(name)?",
        ),
        "volume": (_VOLUME,),
        "pallets": (_PALLETS,),
        "load_minutes": (
            "상차소요시간|상차(소요|작업)(시간)?|(load|loading|pickup)(minutes|mins?|duration|service(time)?)",
            "상차시간|(load|loading)time",
        ),
        "unload_minutes": (
            "하차소요시간|하차(소요|작업)(시간)?"
            "|(unload|unloading|delivery)(minutes|mins?|duration|service(time)?)",
            "하차시간|(unload|unloading)time|servicetime",
        ),
        "splittable": (
            "분할가능|분할(가능|허용|배송)?(여부)?|(can|may|allow)?split(allowed|ok)?|divisible",
        ),
        "exclusive": (
            "독차여부|(독차|전세|단독)(구분|여부)?|ftl(ltl)?|ltlftl|(exclusive|dedicated)(use|truck|load)?"
            "|full(truck)?load|fulltruck|soleuse|(rides?|travels?)alone",
        ),
        "shared": (
            "혼적여부|(혼적|합짐|합적)(가능|허용)?(여부|구분)?|혼적독차|독차혼적"
            "|ltl|shareable|(can|may)share|groupage|combinable|canbecombined"
            "|(shared?|mixed|co|consolidated?)(load|loading)?(allowed|ok)?",
        ),
        "vehicle_types": (_BODIES,),
        "note": (*_NOTE, "품목명?|품명|화물명|화물정보|description|goods|item|commodity"),
        "origin_address": (f"상차지주소|{_LOAD}지?주소|{_PICKUP}(address|addr)",),
        "origin_lat": (f"({_LOAD}지?|{_PICKUP}){_LAT}",),
        "origin_lon": (f"({_LOAD}지?|{_PICKUP}){_LON}",),
        "destination_address": (f"하차지주소|{_UNLOAD}[지처]?주소|{_DELIVERY}(address|addr)",),
        "destination_lat": (f"({_UNLOAD}지?|{_DELIVERY}){_LAT}",),
        "destination_lon": (f"({_UNLOAD}지?|{_DELIVERY}){_LON}",),
    },
    "vehicles": {
        "id": (
            f"차량번호|차번|차량(id|no)|{_TRUCK}{_ID}?|(licen[cs]e|number|{_TRUCK})?plate{_ID}?"
            f"|(registration|reg){_ID}?",
            f"차량(코드|명)?|호차|트럭(번호)?|{_TRUCK}name|(unit|fleet){_ID}?",
            "번호|순번|연번|no|nr|number|code|name",
        ),
        "type": (_BODIES, "종류|유형|kind|category"),
        "tons": (
            f"최대중량|(최대|차량)?적재(중량|량|톤수|용량|가능중량)|(load|weight|{_TRUCK})?capacity"
            f"|{_MOST}payload|(max|maximum)(weight|load|tons|capacity)",
            f"(차량)?톤수|톤급?|용량|tonnes?|tonnage|tons?|t|kgs?|cap|({_TRUCK})?size",
            "중량|weight",
        ),
        "price": (
            "기사운임|(기사|차주|지급|매입|제시|희망)(운임|가격|금액|운송료|운송비)|매입(가|액)?|제시가"
            "|(driver|drivers|asking|carrier|offered|fixed|bid)(fare|price|pay|cost|rate|fee)",
            "운임|가격|운송[료비]|고정비|비용|용차비|fare|cost|fee|rate|bid|pay|offer|quote"
            "|(day|daily|flat|freight|trip)(rate|price|cost)",
        ),
        "starts": (
            f"희망출발지|(희망|가능)?(출발|시작)(가능)?(지|지역|지점|장소|위치){_NTH}|차고지{_NTH}"
            f"|{_CHOICE}(start|starting|departure){_PLACE}?s?{_NTH}|starts?(at|from)",
            f"(희망)?(출발|상차지){_NTH}|{_CHOICE}(origins?|from|depots?|base|home(base)?|garage){_NTH}",
        ),
        "ends": (
            f"희망도착지|(희망|가능)?(도착|종료|복귀|목적)(가능)?(지|지역|지점|장소|위치){_NTH}"
            f"|{_CHOICE}(end|ending|finish|arrival){_PLACE}?s?{_NTH}|(ends?|finish)at",
            f"(희망)?(도착|하차지){_NTH}|{_CHOICE}(destinations?|to|returnto){_NTH}",
        ),
        "depart_from": (
            f"출발가능시간|(출발|운행|근무)(가능|시작){_CLOCK}?|(최소|최초)출발{_CLOCK}|earliest{_DEPART}{_TIME}"
            f"|{_DEPART}{_WINDOW}{_FIRST}{_TIME}|shiftstart",
            f"{_WISH}(출발|시작){_CLOCK}대?|{_DEPART}{_WINDOW}{_TIME}|earliest|from|ready",
        ),
        "depart_until": (
            f"출발마감시간|출발(가능)?(마감|종료|기한){_CLOCK}?|(최대|최종)출발{_CLOCK}|(latest|last){_DEPART}{_TIME}"
            f"|(depart|departure|departs|dep|leaves?|start){_WINDOW}{_LAST}{_TIME}",
            "latest|until|to",
        ),
        "finish_by": (
            f"운행종료시간|(운행|근무|도착|복귀)(종료|마감){_CLOCK}?|(복귀|종료|퇴근){_CLOCK}"
            f"|(finish|end|return|back|home|arrive)(by|time)|shiftend|available{_LAST}"
            "|latest(finish|end|return|arrival)",
        ),
        "per_km": (
            f"km당운임|(km|킬로)당(운임|단가|요금|비용)?|(운임|단가)원?km|{_RATE}perkm|{_RATE}(?<=.)km",
        ),
        "per_ton": (
            f"톤당운임|톤당(운임|단가|요금|비용)?|(운임|단가)원?톤|{_RATE}per(t|ton|tonne)|{_RATE}(?<=.)(t|ton)",
        ),
        "volume": (_VOLUME, "capacity|적재량|용량"),
        "pallets": (_PALLETS, "capacity|적재량"),
        "driver": (
            "기사명|(기사|차주|운전자|운전기사|운전원)(명|님|이름|성명)?|drivers?name",
            "성명|이름|owner|carrier",
        ),
        "phone": _PHONE,
        "note": _NOTE,
        "start_date": (
            "(출발|운행|배차)(일|일자)|일자|날짜|(departure|depart|start|available)?date",
        ),
    },
    "sites": {
        "id": (
            f"지점코드|(지점|거점|장소|센터|거래처|사업장)(코드|번호|id)|(site|location|place|depot|stop){_ID}",
            "지점|거점|장소|위치|코드|상하차지|사업장|센터|창고|location|place|depot|stop|code",
        ),
        "name": (
            "지점명|(거점|장소|센터|상하차지|거래처|사업장|상호|업체|창고|위치)명|지명|명칭|이름"
            "|(site|location|place|depot|stop|customer)name",
            "도시명?|지역명?|city|town|customer|warehouse",
        ),
        "lat": (f"위도|(gps|site)?{_LAT}|y좌표|좌표y",),
        "lon": (f"경도|(gps|site)?{_LON}|x좌표|좌표x",),
        "x": ("x",),
        "y": ("y",),
        "position": (f"좌표|위경도|{_LAT}{_LON}|coordinates|coords|gps",),
        "open": (
            f"근무시작|(근무|영업|운영|업무|작업)?(시작|개시|오픈|개장|개점){_CLOCK}?"
            f"|(open|opens|opening)(from|hour)?{_TIME}|(hours|work){_FIRST}",
            "(근무|영업|운영|업무)시간|(opening|open|business|working|operating)?hours|starttime",
            "from|start",
        ),
        "close": (
            f"근무마감|(근무|영업|운영|업무|작업)?(마감|종료|폐장|폐점){_CLOCK}?"
            f"|(close|closes|closing)(hour)?{_TIME}|(open|hours|work){_LAST}",
            "endtime|until",
            "to|end",
        ),
        "address": ("주소|(도로명|지번|지점)주소|소재지|(street|full|site)address|addr",),
        "phone": _PHONE,
        "note": _NOTE,
    },
    "freight_types": {
        "id": (_FREIGHT_TYPE, "종류|유형|type|name"),
        "vehicle_types": (_BODIES,),
        "shares_with": (
            "혼적가능화물|혼적(가능|허용)(종류|품목)?|(can|may)?shares?with|compatible(with)?",
        ),
    },
    "settings": {
        "name": ("이름",),
        "date": ("날짜",),
        "currency": ("통화",),
        "max_empty_km": ("최대공차거리",),
        "pickups_en_route": ("경유상차",),
        "min_split_tons": ("최소분할중량",),
        "priority_weight": ("우선순위가중치",),
        "detour": ("우회계수",),
        "speed_kmh": ("속도",),
        "estimated": ("추정지점",),
    },
}

# The words that say whether an order has a truck to itself.
RIDES_ALONE = {
    **dict.fromkeys(
        ("독차", "전세", "단독", "혼적불가", "ftl", "exclusive", "dedicated", "full"), True
    ),
    **dict.fromkeys(
        ("혼적", "합짐", "합적", "혼적가능", "ltl", "shared", "groupage", "part"), False
    ),
}

# Words in the name of a file or sheet. The first is the one that our own workbooks use in Korean.
SHEET_NAMES = {
    "freight_types": "화물종류|유형|types",
    "vehicles": "차량|기사|차주|트럭|vehicle|truck|fleet|lorries|driver",
    "sites": "지점|거점|장소|거래처|site|location|place|depot",
    "freights": "화물|오더|주문|배차|freight|order|shipment|loads|jobs|cargo",
    "settings": "규칙|설정|rules|settings",
    "minutes": r"소요시간|시간|분|\bmin|time|duration",
    "km": "거리|km|distance",
}
