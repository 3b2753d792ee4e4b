<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-weber+xml">
    <comment>Weber site</comment>
    <comment xml:lang="ru">Площадка Weber</comment>
    <sub-class-of type="application/xml"/>
    <generic-icon name="x-office-drawing"/>
    <glob pattern="*.weber"/>
    <root-XML namespaceURI="" localName="weber"/>
  </mime-type>
</mime-info>
