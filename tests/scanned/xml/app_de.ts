<?xml version="1.0" encoding="utf-8"?>
<!DOCTYPE TS>
<TS version="2.1" language="de"><context><name>Menu</name>
  <message><source>Café</source><translation>&#xD6;ffnen</translation></message>
  <message numerus="yes"><source>%1 °C</source><translation><numerusform>%n °C</numerusform></translation></message>
</context></TS>
