<?xml version="1.0" encoding="UTF-8"?>
<tileset version="1.8" name="stone" tilewidth="16" tileheight="16" tilecount="7" columns="7">
 <image source="stone.png" width="112" height="16"/>
 <tile id="1" type="wall"/>
</tileset>
