//! The `BDF ` table: the properties of each bitmap strike.

use super::Reading;
use super::buffer::{Buffer, Fault};
use super::directory::counted;
use super::model::{Property, Strike, Tables, Value};
use crate::base::bytes::Bytes;

const IN_PROPERTY_BLOCK: usize = 0x10;

impl Tables {
    /// A numeric property of the first strike of that size.
    pub(crate) fn strike_property(&self, ppem: u16, name: &str) -> Option<i64> {
        let strike = self.bdf.as_ref()?.iter().find(|strike| strike.ppem == ppem)?;
        match strike.properties.iter().find(|property| property.name == name)?.value {
            Value::Int(value) => Some(value.into()),
            Value::Uint(value) => Some(value.into()),
            Value::String(_) | Value::Atom(_) => None,
        }
    }
}

pub(super) fn read(table: Bytes<'_>, reading: &mut Reading) -> Option<Vec<Strike>> {
    let (count, strings) = (
        table.u16_as_usize(2).filter(|_| table.u16(0) == Some(1))?,
        table.skip(table.u32_as_usize(4)?)?,
    );
    let (headers, records) = table.0.get(8..)?.split_at_checked(4 * count)?;
    let mut records = records.chunks_exact(10).map(Bytes);
    let mut property = || {
        let record = records.next()?;
        let (kind, value) = (record.u16_as_usize(4)?, record.u32_as_usize(6)?);
        let mut string = |offset| reading.string(strings.skip(offset)?);
        let value = match kind & !IN_PROPERTY_BLOCK {
            0 => Value::String(string(value)?),
            1 => Value::Atom(string(value)?),
            2 => Value::Int(value as i32),
            3 => Value::Uint(value as u32),
            _ => return None,
        };
        Some(Property {
            name: string(record.u32_as_usize(0)?)?,
            value,
            header: kind & IN_PROPERTY_BLOCK == 0,
        })
    };
    let strike = |header: Bytes<'_>| {
        Some(Strike {
            ppem: header.u16(0)?,
            properties: (0..header.u16(2)?).map(|_| property()).collect::<Option<_>>()?,
        })
    };
    headers.chunks(4).map(Bytes).map(strike).collect()
}

pub(super) fn write(strikes: &[Strike]) -> Result<Vec<u8>, Fault> {
    let mut strings = Buffer::default();
    let mut stored =
        |text: &str| strings.string(text).map(|()| (strings.0.len() - text.len() - 1) as u32);
    let table = counted(1, strikes.len(), |table| {
        let link = table.reserve(4);
        table.words(
            strikes.iter().flat_map(|strike| [strike.ppem.into(), strike.properties.len()]),
        )?;
        for Property { name, value, header } in strikes.iter().flat_map(|strike| &strike.properties)
        {
            table.0.extend(stored(name)?.to_be_bytes());
            let (kind, value) = match value {
                Value::String(text) => (0, stored(text)?),
                Value::Atom(text) => (1, stored(text)?),
                Value::Int(number) => (2, *number as u32),
                Value::Uint(number) => (3, *number),
            };
            table.words([kind | if *header { 0 } else { IN_PROPERTY_BLOCK }])?;
            table.0.extend(value.to_be_bytes());
        }
        table.link_long(link);
        Ok(())
    })?;
    Ok([table.0, strings.0].concat())
}
