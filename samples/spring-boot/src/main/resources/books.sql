create table book (
  id bigint primary key,
  title varchar(200) not null,
  author varchar(100) not null,
  cents integer not null
);

insert into book values
  (1, 'Emma', 'Austen', 900),
  (2, 'Persuasion', 'Austen', 1100),
  (3, 'Middlemarch', 'Eliot', 1400),
  (4, 'Silas Marner', 'Eliot', 700),
  (5, 'Jane Eyre', 'Bronte', 1000),
  (6, 'Frankenstein', 'Shelley', 800);
