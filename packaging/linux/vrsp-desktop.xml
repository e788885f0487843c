<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-vrsp+json">
    <comment>VRSP day</comment>
    <comment xml:lang="ko">VRSP 배차 파일</comment>
    <sub-class-of type="application/json"/>
    <icon name="vrsp-desktop"/>
    <glob pattern="*.vrsp"/>
  </mime-type>
</mime-info>
