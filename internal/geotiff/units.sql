-- Lists the projected systems whose unit is not the metre, in runs of codes:
--   sqlite3 -separator ' ' /usr/share/proj/proj.db < units.sql > units.txt
select '# First code, last code and unit. From the EPSG dataset ' || value || ' (IOGP), by units.sql.'
from metadata where key = 'EPSG.VERSION';

select min(code), max(code), unit from (
  select p.code + 0 as code, a.uom_code as unit,
    p.code - row_number() over (partition by a.uom_code order by p.code + 0) as run
  from projected_crs p join axis a on a.coordinate_system_auth_name = p.coordinate_system_auth_name
    and a.coordinate_system_code = p.coordinate_system_code and a.coordinate_system_order = 1
  where p.auth_name = 'EPSG' and p.code + 0 < 32767 and a.uom_code != 9001
) group by unit, run order by 1;
