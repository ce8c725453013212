//! Mapping the values of one record: which of them need it, what each may become, and making it so.

mod goal;
mod mapper;
mod propose;
mod target;

pub(crate) use goal::{Goal, Goals, Unaccepted, mappable_field};
pub(crate) use mapper::Mapper;
pub(crate) use propose::{MappingBasis, ProposedMapping};
