<?xml version="1.0" encoding="UTF-8"?>
{%- if pages > 0 %}
<sitemapindex xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">
{%- for page in 1..=pages %}
<sitemap><loc>{{ site.url }}/sitemap.xml?page={{ page }}</loc></sitemap>
{%- endfor %}
</sitemapindex>
{%- else %}
<urlset xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">
{%- for (id, changed) in records %}
<url><loc>{{ site.url }}/record/{{ id }}</loc><lastmod>{{ changed }}</lastmod></url>
{%- endfor %}
</urlset>
{%- endif %}
