<?xml version="1.0" encoding="UTF-8"?>
{%- if is_index %}
<sitemapindex xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">
{%- for entry in entries %}
<sitemap><loc>{{ entry.address }}</loc></sitemap>
{%- endfor %}
</sitemapindex>
{%- else %}
<urlset xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">
{%- for entry in entries %}
<url><loc>{{ entry.address }}</loc>{% if let Some(changed) = entry.changed %}<lastmod>{{ changed }}</lastmod>{% endif %}</url>
{%- endfor %}
</urlset>
{%- endif %}
