<?xml version="1.0" encoding="utf-8" ?>
<!DOCTYPE article PUBLIC "-//NLM//DTD JATS (Z39.96) Journal Archiving and Interchange DTD v1.2 20190208//EN"
                  "JATS-archivearticle1.dtd">
<article xmlns:mml="http://www.w3.org/1998/Math/MathML" xmlns:xlink="http://www.w3.org/1999/xlink" dtd-version="1.2" article-type="other">
<front>
<journal-meta>
<journal-id></journal-id>
<journal-title-group>
</journal-title-group>
<issn></issn>
<publisher>
<publisher-name></publisher-name>
</publisher>
</journal-meta>
<article-meta>
<title-group>
<article-title>Rain gardens cut street flooding</article-title>
</title-group>
<contrib-group>
<contrib contrib-type="author">
<string-name>Orla Quillfeather</string-name>
</contrib>
</contrib-group>
<abstract>
Rain gardens hold <italic>storm water</italic> in Zürich.
</abstract>
</article-meta>
</front>
<body>
<sec id="why-rain-gardens">
  <title>Why rain gardens</title>
  <p>A rain garden<xref ref-type="fn" rid="fn1">1</xref> is a shallow
  bed that takes <bold>storm</bold> water from
  <ext-link ext-link-type="uri" xlink:href="https://example.org/roofs">roofs
  and roads</ext-link>. It holds <inline-formula><alternatives>
  <tex-math><![CDATA[V = \pi r^2 h]]></tex-math>
  <mml:math display="inline" xmlns:mml="http://www.w3.org/1998/Math/MathML"><mml:mrow><mml:mi>V</mml:mi><mml:mo>=</mml:mo><mml:mi>π</mml:mi><mml:msup><mml:mi>r</mml:mi><mml:mn>2</mml:mn></mml:msup><mml:mi>h</mml:mi></mml:mrow></mml:math></alternatives></inline-formula>
  of CO<sub>2</sub> – “quite” a lot, 50% &amp; more. Дождевой сад,
  雨水花园 😀.</p>
  <list list-type="bullet">
    <list-item>
      <p>Native sedges</p>
    </list-item>
    <list-item>
      <p>Sandy soil</p>
    </list-item>
  </list>
  <table-wrap>
    <caption>
      <p>Plants by place</p>
    </caption>
    <table>
      <thead>
        <tr>
          <th>Plant</th>
          <th>Place</th>
        </tr>
      </thead>
      <tbody>
        <tr>
          <td>Soft rush</td>
          <td>Kerb inlet</td>
        </tr>
      </tbody>
    </table>
  </table-wrap>
  <code language="python">import numpy as np</code>
  <boxed-text>
    <p>Mention the combined sewer.</p>
  </boxed-text>
</sec>
<sec id="upkeep">
  <title>Upkeep</title>
  <disp-quote>
    <p>Fallen leaves block the kerb inlets.</p>
  </disp-quote>
</sec>
</body>
<back>
<fn-group>
  <fn id="fn1">
    <label>1</label><p>Also called a bioretention cell.</p>
  </fn>
</fn-group>
</back>
</article>
