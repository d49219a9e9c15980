"""A small LTI 1.3 platform on loopback, with the habits of Moodle 4.5 that matter to a tool."""

import json
import secrets
import threading
import time
from contextlib import suppress
from dataclasses import dataclass, field
from datetime import datetime
from functools import cache
from html import escape
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import parse_qsl, urlencode, urlsplit

import jwt
from cryptography.hazmat.primitives.asymmetric.rsa import generate_private_key
from jwt.algorithms import RSAAlgorithm

LTI = "https://purl.imsglobal.org/spec/lti/claim/"
PICKING = "https://purl.imsglobal.org/spec/lti-dl/claim/"
GRADES = "https://purl.imsglobal.org/spec/lti-ags/claim/endpoint"
MEMBERS = "https://purl.imsglobal.org/spec/lti-nrps/claim/namesroleservice"
TOOL = "https://purl.imsglobal.org/spec/lti-tool-configuration"
ROLE = "http://purl.imsglobal.org/vocab/lis/v2/membership#"
CLIENT, DEPLOYMENT, PERMIT, PAGE = "client-1", "7", "permit", 2


@cache
def key_named(name):
    return generate_private_key(65537, 2048)


@dataclass
class Person:
    surname: str
    first_name: str
    number: str = ""
    email: str = ""
    role: str = "Learner"
    status: str = "Active"
    edits: bool = True  # the class list calls a teacher who cannot edit the course a Learner
    account: str = field(default_factory=lambda: secrets.token_hex(4))

    @property
    def names(self):
        return {"family_name": self.surname, "given_name": self.first_name, "email": self.email}

    @property
    def as_listed(self):
        roles = [self.role if self.edits else "Learner"]
        return {"user_id": self.account, "roles": roles, "status": self.status, "lis_person_sourcedid": self.number}


@dataclass
class Link:
    course: str
    custom: dict = field(default_factory=dict)
    resource: str = ""
    out_of: int = 100
    grades: dict = field(default_factory=dict)  # by account, on the column's own scale
    is_being_deleted: bool = False
    locked: set = field(default_factory=set)  # the accounts whose grades a teacher has locked
    stamps: dict = field(default_factory=dict)
    id: str = field(default_factory=lambda: secrets.token_hex(4))


class Platform:
    """`trouble` is what it does to every call of a tool: "slow", "trickles", "hangs up", or a status and headers."""

    def __init__(self):
        self.server = ThreadingHTTPServer(("127.0.0.1", 0), _Handler)
        self.server.platform, self.address = self, f"http://127.0.0.1:{self.server.server_port}"
        self.people, self.links, self.calls, self.scores, self.tokens, self.asked = {}, {}, [], [], {}, {}
        self.key, self.tool, self.tool_keys, self.trouble, self.closing = "first", None, None, None, threading.Event()
        self.configuration = {
            "issuer": self.address,
            "authorization_endpoint": f"{self.address}/mod/lti/auth.php",
            "token_endpoint": f"{self.address}/mod/lti/token.php",
            "jwks_uri": f"{self.address}/mod/lti/certs.php",
            "registration_endpoint": f"{self.address}/register",
        }
        threading.Thread(target=self.server.serve_forever, args=[0.01], daemon=True).start()

    def close(self):
        self.closing.set()
        self.server.shutdown()
        self.server.server_close()

    def enrol(self, *people, course="5"):
        self.people.setdefault(course, []).extend(people)
        return people

    def add(self, link):
        self.links[link.id] = link
        return link

    # What goes through the browser

    @property
    def registering(self):
        return "?" + urlencode({"openid_configuration": f"{self.address}/configuration", "registration_token": PERMIT})

    def initiation(self, person, link=None, course="5"):
        """With no link, the teacher is to pick one."""
        self.asked[hint := secrets.token_hex(4)] = person, link, link.course if link else course
        return {"iss": self.address, "client_id": CLIENT, "login_hint": person.account, "lti_message_hint": hint}

    def authorize(self, query, changes=None, *, key=None):
        """A claim that is changed to None is left out."""
        person, link, course = self.asked.pop(query["lti_message_hint"])
        assert (query["client_id"], query["login_hint"], query["prompt"]) == (CLIENT, person.account, "none")
        assert (query["scope"], query["response_type"], query["response_mode"]) == ("openid", "id_token", "form_post")
        assert query["redirect_uri"] in self.tool["redirect_uris"]
        now, services = int(time.time()), f"{self.address}/services/{course}"
        claims = {
            "iss": self.address,
            "aud": CLIENT,
            "sub": person.account,
            "iat": now,
            "exp": now + 60,
            **person.names,
        }
        claims |= {"nonce": query["nonce"], f"{LTI}deployment_id": DEPLOYMENT, f"{LTI}version": "1.3.0"}
        claims[f"{LTI}context"] = {"id": course, "label": f"СМ-{course}", "title": f"Сопромат &amp; ДМ {course}"}
        claims[f"{LTI}roles"] = [person.role if "#" in person.role else ROLE + person.role]
        claims[f"{LTI}lis"] = {"person_sourcedid": person.number}
        claims[GRADES] = {"lineitems": f"{services}/columns?type_id=7"}
        if any(one.course == course for one in self.links.values()):
            claims[MEMBERS] = {"context_memberships_url": f"{services}/members"}
        if link:
            claims |= {f"{LTI}message_type": "LtiResourceLinkRequest", f"{LTI}custom": link.custom}
            claims[f"{LTI}resource_link"], claims[GRADES]["lineitem"] = {"id": link.id}, self._column(link)
        else:
            claims[f"{LTI}message_type"] = "LtiDeepLinkingRequest"
            back = {"deep_link_return_url": f"{self.address}/picked?course={course}", "data": "opaque"}
            claims[f"{PICKING}deep_linking_settings"] = back
        claims = {name: value for name, value in (claims | (changes or {})).items() if value is not None}
        token = jwt.encode(claims, key_named(key or self.key), "RS256", {"kid": self.key})
        return {"id_token": token, "state": query["state"]}

    def take_picked(self, url, token):
        claims = self._from_tool(token, self.address)
        assert (claims[f"{LTI}deployment_id"], claims[f"{PICKING}data"]) == (DEPLOYMENT, "opaque")
        assert claims[f"{LTI}message_type"] == "LtiDeepLinkingResponse"
        (item,) = claims[f"{PICKING}content_items"]
        course, column = dict(parse_qsl(urlsplit(url).query))["course"], item["lineItem"]
        return self.add(Link(course, item["custom"], column["resourceId"], column["scoreMaximum"]))

    def page(self, path, query, body):
        """For a real browser."""
        if path == "/frame":
            return f'<iframe src="{escape(query["src"])}" width="600" height="400"></iframe>'
        if path == "/picked":
            return f"Link {self.take_picked(f'?{urlencode(query)}', dict(parse_qsl(body))['JWT']).id}"
        url, fields = (query["redirect_uri"], self.authorize(query)) if "state" in query else (query.pop("to"), query)
        inputs = "".join(f'<input name="{name}" value="{escape(value)}">' for name, value in fields.items())
        return f'<form method="post" action="{url}">{inputs}</form><script>document.forms[0].submit()</script>'

    # What the tool calls

    def answer(self, path, query, headers, body):
        """A status, JSON, and any headers."""
        bearer = headers.get("Authorization", "").removeprefix("Bearer ")
        if path == "/configuration":
            return 200, self.configuration
        if path == "/mod/lti/certs.php":
            return 200, {"keys": [RSAAlgorithm.to_jwk(key_named(self.key).public_key(), True) | {"kid": self.key}]}
        if path == "/register" and bearer != PERMIT:
            return 401, {}
        if path == "/register":
            self.tool = json.loads(body)
            return 200, {"client_id": CLIENT, TOOL: {"deployment_id": DEPLOYMENT}}
        if path == "/mod/lti/token.php":
            return self._token(dict(parse_qsl(body)))
        course, service, *rest = [*path.split("/")[2:], "", "", ""]
        scope = {"members": "contextmembership.readonly", "columns": "score" if rest[0] else "lineitem.readonly"}
        if not self.tokens.get(bearer, "").endswith(scope.get(service, "nothing")):
            return 401, {}
        if service == "members":
            return self._members(course, int(query.get("from", 0)))
        if rest[0]:
            assert (rest[1], query) == ("scores", {"type_id": "7"})
            return self._score(self.links.get(rest[0]), json.loads(body)), {}
        here = (link for link in self.links.values() if link.course == course)
        return 200, [
            {
                "id": self._column(one),
                "resourceId": one.resource,
                "resourceLinkId": one.id,
                "scoreMaximum": one.out_of,
                "label": f"Link {one.id}",
            }
            for one in here
        ]

    def _token(self, form):
        try:
            self._from_tool(form["client_assertion"], self.configuration["token_endpoint"])
        except (jwt.PyJWTError, KeyError):
            return 400, {"error": "invalid_client"}
        assert form["scope"] in self.tool["scope"].split()
        self.tokens[token := secrets.token_hex()] = form["scope"]
        return 200, {"access_token": token, "token_type": "Bearer", "expires_in": 3600}

    def _members(self, course, first):
        people = self.people.get(course, [])
        listed = [person.as_listed | person.names for person in people[first : first + PAGE]]
        more = {"Link": f'<{self.address}/services/{course}/members?from={first + PAGE}>; rel="next"'}
        return 200, {"members": listed}, more if people[first + PAGE :] else {}

    def _score(self, link, score):
        if link is None or link.is_being_deleted:
            return 500 if link else 404
        account, second = score["userId"], int(datetime.fromisoformat(score["timestamp"]).timestamp())
        if account not in (person.account for person in self.people[link.course] if person.role == "Learner"):
            return 400
        if account in link.locked:
            return 500
        if link.stamps.get(account, 0) >= second:
            return 409
        link.stamps[account] = second
        link.grades.pop(account, None)
        if score["gradingProgress"] == "FullyGraded":
            link.grades[account] = score["scoreGiven"] * link.out_of / score["scoreMaximum"]
        self.scores.append((account, link.grades.get(account)))
        return 200

    def _column(self, link):
        return f"{self.address}/services/{link.course}/columns/{link.id}?type_id=7"

    def _from_tool(self, token, audience):
        key = jwt.PyJWKSet.from_dict(self.tool_keys)[jwt.get_unverified_header(token)["kid"]]
        return jwt.decode(token, key, ["RS256"], audience=audience, issuer=CLIENT)


class _Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        platform, url = self.server.platform, urlsplit(self.path)
        query, body = dict(parse_qsl(url.query)), self.rfile.read(int(self.headers.get("Content-Length", 0))).decode()
        if url.path in ("/frame", "/post", "/picked", "/mod/lti/auth.php"):
            return self._send(200, platform.page(url.path, query, body), {"Content-Type": "text/html; charset=utf-8"})
        platform.calls.append(url.path)
        if isinstance(trouble := platform.trouble, tuple):
            return self._send(*trouble)
        if trouble == "slow":
            platform.closing.wait(30)
        while trouble == "trickles" and not platform.closing.wait(0.02):
            self._trickle()
        if trouble in (None, "loses its answer"):
            status, answer, *headers = platform.answer(url.path, query, self.headers, body)
            if trouble is None or url.path.endswith(".php"):
                self._send(status, json.dumps(answer), *headers)
        return None

    do_POST = do_GET

    def log_message(self, *_details):
        pass

    def _send(self, status, text="", headers=None):
        self.send_response(status)
        for name, value in {"Content-Length": len(text.encode()), **(headers or {})}.items():
            self.send_header(name, value)
        self.end_headers()
        self.wfile.write(text.encode())

    def _trickle(self):
        with suppress(OSError):
            self.wfile.write(b"H")
