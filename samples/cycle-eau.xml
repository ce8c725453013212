<?xml version="1.0" encoding="ISO-8859-1"?>
<!-- Made up for lomcat: the people, institutions and resources do not exist. Not in UTF-8. -->
<lom xmlns="http://ltsc.ieee.org/xsd/LOM">
  <general>
    <identifier><catalog>URI</catalog><entry>https://lestrac.example/learn/cycle-eau</entry></identifier>
    <title><string language="fr">Le cycle de l'eau</string></title>
    <language>fr</language>
    <description><string language="fr">Suivez une goutte d'eau de l'océan au glacier : évaporation, nuages, pluie et rivières.</string></description>
    <keyword><string language="fr">eau</string></keyword>
    <keyword><string language="fr">météo</string></keyword>
  </general>
  <lifeCycle>
    <contribute>
      <role><source>LOMv1.0</source><value>author</value></role>
      <entity>BEGIN:VCARD
VERSION:3.0
FN:Elodie Marchand
N:Marchand;Elodie;;;
ORG:Lestrac Musée des sciences
EMAIL:marchand@lestrac.example
END:VCARD</entity>
      <date><dateTime>2019-04-22</dateTime></date>
    </contribute>
    <contribute>
      <role><source>LOMv1.0</source><value>publisher</value></role>
      <entity>BEGIN:VCARD
VERSION:3.0
FN:Lestrac Musée des sciences
N:;;;;
ORG:Lestrac Musée des sciences
EMAIL:learning@lestrac.example
END:VCARD</entity>
      <date><dateTime>2019-04-22</dateTime></date>
    </contribute>
  </lifeCycle>
  <technical>
    <format>text/html</format>
    <location>https://lestrac.example/learn/cycle-eau</location>
  </technical>
  <educational>
    <learningResourceType><source>LOMv1.0</source><value>simulation</value></learningResourceType>
    <intendedEndUserRole><source>LOMv1.0</source><value>learner</value></intendedEndUserRole>
    <context><source>LOMv1.0</source><value>school</value></context>
    <typicalAgeRange><string language="fr">8-11</string></typicalAgeRange>
    <typicalLearningTime><duration>PT25M</duration></typicalLearningTime>
  </educational>
  <rights>
    <cost><source>LOMv1.0</source><value>no</value></cost>
    <copyrightAndOtherRestrictions><source>LOMv1.0</source><value>yes</value></copyrightAndOtherRestrictions>
    <description><string language="fr">CC BY 4.0: https://creativecommons.org/licenses/by/4.0/</string></description>
  </rights>
</lom>
